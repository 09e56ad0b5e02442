export * from '@/lib/api/database-refusals';
