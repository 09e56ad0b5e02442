resources: [Project, Section, Label, Task, Comment, Occurrence, Feed]

actions:
  - method: POST
    path: /tasks/{id}/complete
    action: complete-task
    summary: 'Complete a task. If it repeats: one occurrence, by default the next'
  - method: POST
    path: /tasks/{id}/complete-series
    action: complete-task-series
    summary: Complete a task for good, even if it repeats
  - method: POST
    path: /tasks/{id}/reopen
    action: reopen-task
    summary: Reopen a task, or one occurrence of it
  - method: POST
    path: /tasks/{id}/skip
    action: skip-task
    summary: Skip one occurrence of a task
  - method: POST
    path: /tasks/{id}/move
    action: move-task
    summary: Move one occurrence of a task to another day
  - method: GET
    path: /tasks/{id}/occurrences
    action: list-task-occurrences
    summary: List the days on which a task falls due
  - method: POST
    path: /projects/{id}/complete
    action: complete-project
    summary: 'Complete a project. If it repeats: one occurrence, by default the next'
  - method: POST
    path: /projects/{id}/complete-series
    action: complete-project-series
    summary: Complete a project for good, even if it repeats
  - method: POST
    path: /projects/{id}/reopen
    action: reopen-project
    summary: Reopen a project, or one occurrence of it
  - method: POST
    path: /projects/{id}/skip
    action: skip-project
    summary: Skip one occurrence of a project
  - method: POST
    path: /projects/{id}/move
    action: move-project
    summary: Move one occurrence of a project to another day
  - method: GET
    path: /projects/{id}/occurrences
    action: list-project-occurrences
    summary: List the days on which a project falls due
  - method: POST
    path: /feeds
    action: create-feed
    role: viewer
    status: 201
    summary: Make a calendar link. It is shown this once
  - method: PUT
    path: /home-zone
    action: set-home-zone
    role: user
    summary: Say which zone your days are in, for when your profile names none
