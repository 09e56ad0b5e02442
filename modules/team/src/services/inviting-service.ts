import { sendEmail } from '@modules/email';
import type { TeamModuleTypes } from '@/lib/api';
import { outranksOrEquals, type TeamRole } from '@/lib/api/actor';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { RateLimit } from '@/lib/api/rate-limit';
import { transact, unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { currentOperation } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { hashOf, newToken, platform, productFor } from '@/lib/server';
import { InvitationService } from './invitation-service.js';

/** `url` is shown this once, for a team that would rather pass it on itself. */
export type SentInvitation = TeamModuleTypes.Invitation & { url: string };

export const INVITATION_PREFIX = 'nxi_';
const VALID_DAYS = 7;

// Anyone can make a team, so without these anyone could send any amount of mail.
const perSender = new RateLimit({ name: 'invite', max: 200, seconds: 3600, shared: true });
const perRecipient = new RateLimit({ name: 'invited', max: 10, seconds: 3600, shared: true });

async function send(actor: ApiActor, email: string, role: TeamRole, existingId?: string): Promise<SentInvitation> {
  const teamId = actor.teamId ?? '';
  if (!outranksOrEquals(actor.role, role)) throw new ApiError('forbidden', 'You cannot give a role above your own.');
  await perSender.spend(actor.userId ?? teamId);
  await perRecipient.spend(email);

  const token = newToken(INVITATION_PREFIX, teamId);
  const { type, id, name, userId } = actor;
  const values = {
    role,
    hash: hashOf(token),
    expiresAt: new Date(clock.now().getTime() + VALID_DAYS * 86_400_000).toISOString(),
    inviter: { type, id, name, userId, teamId, role: actor.role, operator: false },
  };
  const invitation = unwrap(
    await (existingId ? InvitationService.update(existingId, values) : InvitationService.create({ email, ...values })),
  );
  const url = `${(currentOperation().product ?? productFor(platform().products)).url}/invitation?token=${token}`;
  const team = await db.team.findFirstOrThrow({ where: { id: teamId } });
  await sendEmail(
    'team.invitation',
    { email, locale: actor.locale },
    { url, team: team.name, inviter: name, role, days: VALID_DAYS },
  );
  return { ...invitation, url };
}

export class InvitingService {
  /** Inviting an address again replaces its invitation, and its link. */
  public static async invite(actor: ApiActor, email: string, role: TeamRole): Promise<ServiceResponse<SentInvitation>> {
    return transact(actor, async () => {
      if ((await db.teamMembership.count({ where: { teamId: actor.teamId ?? '', user: { email } } })) > 0)
        throw new ApiError('duplicate', 'They are in the team already.', { email: 'They are in the team already.' });
      return send(actor, email, role, (await db.teamInvitation.findFirst({ where: { email } }))?.id);
    });
  }

  /** With a new link, and a new week. */
  public static async resend(actor: ApiActor, id: string): Promise<ServiceResponse<SentInvitation>> {
    return transact(actor, async () => {
      const { email, role } = unwrap(await InvitationService.get(id));
      return send(actor, email, role, id);
    });
  }
}
