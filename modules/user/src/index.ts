// GENERATED CODE. Edit the manifests and run `npm run generate`.
export { UserService } from './services/user-service.js';
export { TokenService } from './services/token-service.js';
export { SessionService } from './services/session-service.js';
export { AccountService } from './services/account-service.js';
export { VerificationService } from './services/verification-service.js';
export { TwoFactorService } from './services/two-factor-service.js';
export { PasskeyService } from './services/passkey-service.js';
