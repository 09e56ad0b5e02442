/** Each follows a person's name. */
export const NOTICE_WORDS = {
  mention: 'mentioned you',
  reply: 'replied to you',
  like: 'liked your post',
  boost: 'boosted your post',
  follow: 'follows you',
  request: 'asks to follow you',
  accept: 'accepted your follow request',
  label: 'added a label',
};

export const nameOf = ({ name, username }: { name: string; username: string }): string =>
  name || username.replace(/@.*/, '');

export const VISIBILITY_WORDS = {
  public: 'Public',
  unlisted: 'Unlisted',
  followers: 'Followers',
  direct: 'Only those mentioned',
};
