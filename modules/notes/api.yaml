resources: [Vault, Note, Attachment, Folder, Checkpoint]

actions:
  - method: POST
    path: /notes/{id}/save
    action: save-note
    maxBody: 32MiB
    summary: Save an edit, merged with what others have written since `base`
  - method: POST
    path: /notes/{id}/rename
    action: rename-note
    summary: Rename or move a note, and rewrite the links to it
  - method: POST
    path: /notes/{id}/trash
    action: trash-note
    summary: Put a note in the trash
  - method: POST
    path: /notes/{id}/restore
    action: restore-note
    summary: Take a note out of the trash
  - method: GET
    path: /notes/{id}/backlinks
    action: list-backlinks
    summary: List the notes that link to a note
  - method: GET
    path: /notes/{id}/versions
    action: list-versions
    summary: List the versions of a note, the newest first
  - method: GET
    path: /notes/{id}/versions/{versionId}
    action: get-version
    summary: Get a version of a note, with its text
  - method: POST
    path: /notes/{id}/versions/{versionId}/restore
    action: restore-version
    summary: Give a note the text of an earlier version
  - method: POST
    path: /attachments/{id}/rename
    action: rename-attachment
    summary: Rename or move an attachment, and rewrite the links to it
  - method: POST
    path: /attachments/{id}/trash
    action: trash-attachment
    summary: Put an attachment in the trash
  - method: POST
    path: /attachments/{id}/restore
    action: restore-attachment
    summary: Take an attachment out of the trash
  - method: POST
    path: /vaults/{id}/rename-folder
    action: rename-folder
    summary: Rename or move a folder, and rewrite the links into it
  - method: POST
    path: /vaults/{id}/trash-folder
    action: trash-folder
    summary: Put all that a folder holds in the trash
  - method: POST
    path: /vaults/{id}/export-git
    action: export-git
    role: viewer
    status: 202
    summary: Start a job that makes a zip of a git repository with the whole history
  - method: GET
    path: /search
    action: search-notes
    summary: Search the text of notes
