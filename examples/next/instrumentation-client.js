import { setup } from 'logfold';

setup({ service: 'shop-web' });
