resources: [Bookmark, BlockedDomain]

actions:
  - method: POST
    path: /profiles
    action: create-profile
    role: user
    status: 201
    summary: Create your profile. Its username cannot be changed
  - method: GET
    path: /me
    action: get-me
    role: user
    summary: Get your profile, if you have one
  - method: PATCH
    path: /me
    action: change-profile
    role: user
    summary: Change your profile
  - method: GET
    path: /me/{list}
    action: list-own-people
    role: user
    summary: List who asks to follow you, or whom you block or mute
  - method: GET
    path: /profiles/{username}
    action: get-profile
    role: public
    summary: Get a profile. One of another server is looked up
  - method: GET
    path: /profiles/{username}/posts
    action: get-profile-feed
    role: public
    summary: List what someone posted and boosted
  - method: GET
    path: /profiles/{username}/followers
    action: list-followers
    role: public
    summary: List someone’s followers
  - method: GET
    path: /profiles/{username}/following
    action: list-following
    role: public
    summary: List whom someone follows
  - method: POST
    path: /profiles/{username}/follow
    action: follow
    role: user
    summary: Follow someone, or ask to
  - method: DELETE
    path: /profiles/{username}/follow
    action: unfollow
    role: user
    summary: Stop following someone
  - method: POST
    path: /profiles/{username}/accept
    action: accept-follower
    role: user
    summary: Accept someone’s request to follow you
  - method: POST
    path: /profiles/{username}/reject
    action: reject-follower
    role: user
    summary: Reject a request, or remove a follower
  - method: POST
    path: /profiles/{username}/block
    action: block
    role: user
    summary: Block someone
  - method: DELETE
    path: /profiles/{username}/block
    action: unblock
    role: user
    summary: Unblock someone
  - method: POST
    path: /profiles/{username}/mute
    action: mute
    role: user
    summary: Keep someone out of your feeds and notifications
  - method: DELETE
    path: /profiles/{username}/mute
    action: unmute
    role: user
    summary: Unmute someone
  - method: POST
    path: /profiles/{username}/labels
    action: label-profile
    role: user
    summary: Put a label on a person
  - method: DELETE
    path: /profiles/{username}/labels/{name}
    action: unlabel-profile
    role: user
    summary: Take a label off a person
  - method: POST
    path: /posts
    action: create-post
    role: user
    status: 201
    maxBody: 2MiB
    summary: Write a post
  - method: GET
    path: /posts
    action: get-posts
    role: public
    summary: Get several posts. Those that you cannot see are left out
  - method: GET
    path: /posts/{id}
    action: get-post
    role: public
    summary: Get a post
  - method: PATCH
    path: /posts/{id}
    action: edit-post
    role: user
    maxBody: 2MiB
    summary: Edit your post. Its visibility and images stay
  - method: DELETE
    path: /posts/{id}
    action: delete-post
    role: user
    summary: Delete your post
  - method: GET
    path: /posts/{id}/thread
    action: get-thread
    role: public
    summary: Get a post with those above and below it
  - method: POST
    path: /posts/{id}/like
    action: like
    role: user
    summary: Like a post
  - method: DELETE
    path: /posts/{id}/like
    action: unlike
    role: user
    summary: Take a like back
  - method: POST
    path: /posts/{id}/boost
    action: boost
    role: user
    summary: Boost a post
  - method: DELETE
    path: /posts/{id}/boost
    action: unboost
    role: user
    summary: Take a boost back
  - method: POST
    path: /posts/{id}/labels
    action: label-post
    role: user
    summary: Put a label on a post
  - method: DELETE
    path: /posts/{id}/labels/{name}
    action: unlabel-post
    role: user
    summary: Take a label off a post
  - method: GET
    path: /feeds/home
    action: get-home-feed
    role: user
    summary: List what you and those you follow posted and boosted
  - method: GET
    path: /feeds/public
    action: get-public-feed
    role: public
    summary: List the public posts of this server
  - method: GET
    path: /feeds/bookmarks
    action: get-bookmark-feed
    role: user
    summary: List the posts that you bookmarked
  - method: GET
    path: /feeds/tags/{name}
    action: get-tag-feed
    role: public
    summary: List the posts with a hashtag or label
  - method: GET
    path: /tags
    action: list-hot-tags
    role: public
    summary: List the tags that most people used this week
  - method: GET
    path: /search
    action: search
    role: public
    summary: Search people and posts, or look up a handle or an address
  - method: GET
    path: /notifications
    action: list-notifications
    role: user
    summary: List what others did that concerns you
  - method: POST
    path: /reports
    action: report
    role: user
    status: 201
    summary: Report a person or a post to the operators
  - method: GET
    path: /reports
    action: list-reports
    role: operator
    summary: List the open reports, or the settled ones
  - method: POST
    path: /reports/{id}/settle
    action: settle-report
    role: operator
    summary: Dismiss a report, remove its post, or suspend its person
