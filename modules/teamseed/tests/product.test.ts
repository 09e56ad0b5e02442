import { useApp } from '@tests/kit';
import { describeProduct } from '@tests/support/product';

describeProduct(useApp(), { module: 'teamseed', name: 'TeamSeed', host: 'teamseed.localhost' });
