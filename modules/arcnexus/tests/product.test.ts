import { useApp } from '@tests/kit';
import { describeProduct } from '@tests/support/product';

describeProduct(useApp(), { module: 'arcnexus', name: 'ArcNexus', host: 'arcnexus.localhost' });
