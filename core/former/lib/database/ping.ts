export * from '@/lib/core/sql/ping';
