models:
  # It has no link to its profile, since it must still sign the news that the profile is gone.
  Key:
    scope: system
    fields:
      username: { type: string, unique: true }
      publicKey: { type: text }
      privateKey: { type: text, hidden: true }

  # An activity of ours, for as long as it may be delivered. A later one on the same subject replaces it.
  Activity:
    scope: system
    fields:
      subject: { type: string, unique: true }
      sender: { type: string }
      body: { type: text, max: 10000000 }

  # What must not be applied again: an activity that was applied or undone, or an object that was deleted.
  Receipt:
    scope: system
    fields:
      digest: { type: string, unique: true }
      expiresAt: { type: datetime, optional: true, index: true }

# Each `uri` is the ActivityPub id of something from another server.
extend:
  social.Profile:
    fields:
      uri: &unique { type: url, optional: true, unique: true }
      inbox: &url { type: url, optional: true }
      sharedInbox: *url
      followersUri: *url
      keyUri: &indexed { type: url, optional: true, index: true }
      publicKey: { type: text, optional: true }
      fetchedAt: { type: datetime, optional: true }
      # Where its pictures were fetched from.
      avatarUri: *url
      headerUri: *url
  social.Post:
    fields:
      uri: *unique
      # Of the post that it answers, while that is not known.
      parentUri: *indexed
  social.Image:
    fields:
      uri: *url
  social.Like:
    fields:
      uri: *url
  social.Boost:
    fields:
      uri: *url
  social.Follow:
    fields:
      uri: *url
  social.Block:
    fields:
      uri: *url
