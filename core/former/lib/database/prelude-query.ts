export * from '@/lib/core/sql/prelude-query';
