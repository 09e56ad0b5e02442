export * from '@/lib/models/delete-rows';
