export * from '@/lib/core/sql/connections';
