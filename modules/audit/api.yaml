actions:
  - method: GET
    path: /entries
    action: list-entries
    role: audit.read
    summary: List the changes in this team
  - method: GET
    path: /platform-entries
    action: list-platform-entries
    role: operator
    summary: List the changes to what belongs to no team
