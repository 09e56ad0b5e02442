export interface SmtpFailure {
  code?: string;
  /** What was being answered, such as `MAIL FROM`. */
  command?: string;
  responseCode?: number;
  response?: string;
}

const SIGN_IN_CODES = [530, 534, 535, 538];
// RFC 3463: the sender's address, the system or its congestion, and a matter of rights. Gmail's daily limit is 5.4.5.
const STATUS_OF_SENDER = /\b5\.(1\.[78]|3\.[0-25]|4\.5|7\.(0|8|9|11|2[3-7]))\b/;
const WORDS_OF_SENDER =
  /sender|sending|relay|authenticat|not verified|daily|hourly|rate.?limit|too many (e?mails|messages)/i;

/** The server has refused this very message. What is about the sender is a 5xx too, but may be put right in time. */
export function isFinal({ code, command, responseCode = 0, response = '' }: SmtpFailure): boolean {
  if (responseCode < 500 || (code !== 'EENVELOPE' && code !== 'EMESSAGE')) return false;
  if (command === 'MAIL FROM' || SIGN_IN_CODES.includes(responseCode)) return false;
  return !STATUS_OF_SENDER.test(response) && !WORDS_OF_SENDER.test(response.replace(/\S+@\S+/g, ''));
}
