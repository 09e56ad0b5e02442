export * from '@/lib/core/page-data';
