import { useApp } from '@tests/kit';
import { describeProduct } from '@tests/support/product';

describeProduct(useApp(), { module: 'nexus-base', name: 'Nexus Base', host: 'localhost' });
