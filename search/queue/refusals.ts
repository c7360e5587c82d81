/** What to do about each thing that a Redis server may say. */
import { PREFIX } from './protocol.js';

/** Inside a script, Redis 7.0 and later versions each have words of their own for it. */
export const NO_RIGHT = /NOPERM|user executing the script|ACL failure/;

const REMEDIES: [RegExp, string][] = [
  [
    NO_RIGHT,
    `The user lacks a right. Grant it with: ACL SETUSER NAME ~${PREFIX}:* &${PREFIX}:* +@all -@dangerous +info`,
  ],
  [/protected mode/, 'Start redis-server with --requirepass, and give that password in the URL.'],
  [/WRONGPASS|NOAUTH|AUTH/, 'Check the user and the password in the URL.'],
  [/cluster|CROSSSLOT|^MOVED/i, 'Redis Cluster is not supported. Use a single server.'],
  [
    /DB index|out of range/,
    'The server has no database of that number. End the URL in a lower one (usually 0 to 15), or in none.',
  ],
  [/^READONLY/, 'It is a replica. Name the primary in the URL.'],
  [/\bOOM\b/, 'Raise its maxmemory, or delete keys there.'],
  [/certificate|altnames/i, 'If it has an authority of its own, name that file in NODE_EXTRA_CA_CERTS.'],
];

export function remedyFor(cause: string): string | undefined {
  return REMEDIES.find(([pattern]) => pattern.test(cause))?.[1];
}

/** Whether the server has answered with an error, as opposed to not answering. */
export function isRefusal(error: unknown): boolean {
  return (error as Error | undefined)?.name === 'ReplyError';
}
