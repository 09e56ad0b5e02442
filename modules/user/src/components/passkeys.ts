import type {
  PublicKeyCredentialCreationOptionsJSON,
  PublicKeyCredentialRequestOptionsJSON,
} from '@simplewebauthn/browser';
import { NexusError } from '@/lib/api';
import { authRequest, t } from './auth-request.js';

/** A browser does not say whether the person declined or had none, so that a site cannot find out. */
function declined(cause: unknown): never {
  const known = cause instanceof Error && cause.name === 'InvalidStateError';
  throw new NexusError(
    { code: 'invalid', message: known ? t('This device already has a passkey for you.') : t('No passkey was used.') },
    { cause },
  );
}

export async function addPasskey(name: string): Promise<void> {
  const { startRegistration } = await import('@simplewebauthn/browser');
  const optionsJSON = await authRequest<PublicKeyCredentialCreationOptionsJSON>(
    'passkey/generate-register-options',
    null,
  );
  await authRequest('passkey/verify-registration', {
    name,
    response: await startRegistration({ optionsJSON }).catch(declined),
  });
}

export async function signInWithPasskey(): Promise<void> {
  const { startAuthentication } = await import('@simplewebauthn/browser');
  const optionsJSON = await authRequest<PublicKeyCredentialRequestOptionsJSON>(
    'passkey/generate-authenticate-options',
    null,
  );
  await authRequest('passkey/verify-authentication', {
    response: await startAuthentication({ optionsJSON }).catch(declined),
  });
}
