export * from '@/lib/core/sql/scoped-pool';
