actions:
  - method: POST
    path: /team
    action: start-export
    role: owner
    status: 202
    summary: Start a job that puts the whole team into one zip, files included
  - method: GET
    path: /team
    action: get-export
    role: owner
    summary: Your last export of the team, and the job that is making the next
