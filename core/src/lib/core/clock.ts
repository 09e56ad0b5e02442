let source = (): Date => new Date();

/** The one source of time for services, so that tests can set it. */
export const clock = {
  now: (): Date => source(),

  /** Replaces the source. Returns the function that puts the old one back. */
  use(next: () => Date): () => void {
    const previous = source;
    source = next;
    return () => {
      source = previous;
    };
  },
};
