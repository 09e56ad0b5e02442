export * from '@/lib/core/sql/unit-of-work';
