actions:
  - method: GET
    path: /overview
    action: get-overview
    role: operator
    summary: Queues, schedules, supervisors and recent history
  - { method: GET, path: /jobs, action: list-jobs, role: operator, summary: List the jobs of all teams }
  - method: GET
    path: /jobs/{id}
    action: get-job
    role: operator
    summary: Get any job with its payload, attempts and log
  - method: POST
    path: /jobs/{id}/{verb}
    action: control-job
    role: operator
    summary: Cancel, retry or discard any job
  - method: POST
    path: /dead-letters/{verb}
    action: clear-dead-letters
    role: operator
    summary: Retry or discard dead letters in bulk
  - method: POST
    path: /agents/{name}/{verb}
    action: control-agent
    role: operator
    summary: Pause or resume a job type or agent, or run a schedule now
