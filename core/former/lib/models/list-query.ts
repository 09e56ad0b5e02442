export * from '@/lib/schema/list-query';
