export * from '@/lib/modules/loading-module';
