export * from '@/lib/core/sql/run-statement';
