import { useRef, type ReactNode } from 'react';
import { Button, type ButtonProps } from './button.js';

export interface FilePickerProps extends ButtonProps {
  accept?: string | undefined;
  /** Picks all the files of a folder. */
  folder?: boolean;
  /** Of the hidden input. */
  testId?: string;
  onPick(files: [File, ...File[]]): void;
}

/** A button that asks for a file. The same one can be chosen twice in a row. */
export function FilePicker({ accept, folder, testId = 'file-picker', onPick, ...button }: FilePickerProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button onClick={() => input.current?.click()} {...button} />
      <input
        ref={input}
        type="file"
        accept={accept}
        hidden
        data-testid={testId}
        {...(folder && { webkitdirectory: '' })}
        onChange={({ target }) => {
          const [first, ...others] = target.files ?? [];
          if (first) onPick([first, ...others]);
          target.value = '';
        }}
      />
    </>
  );
}
