# Each needs only a sign-in here. What a caller may queue, see or stop depends on the job.
actions:
  - { method: POST, path: /jobs, action: create-job, role: user, status: 201, summary: Queue a job }
  - { method: GET, path: /jobs, action: list-jobs, role: user, summary: 'List the team’s jobs, newest first' }
  - { method: GET, path: '/jobs/{id}', action: get-job, role: user, summary: 'Get a job’s status, progress and result' }
  - { method: GET, path: '/jobs/{id}/logs', action: get-job-logs, role: user, summary: Get a job’s log }
  - {
      method: POST,
      path: '/jobs/{id}/cancel',
      action: cancel-job,
      role: user,
      summary: Cancel a pending or running job,
    }
  - { method: POST, path: '/jobs/{id}/retry', action: retry-job, role: user, summary: Retry a failed job }
  - method: GET
    path: /traffic
    action: get-traffic
    role: operator
    summary: Recent requests, the slowest routes and the heaviest teams
