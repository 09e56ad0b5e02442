export * from '@/lib/server/init-modules';
