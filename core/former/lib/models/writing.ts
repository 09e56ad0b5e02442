export * from '@/lib/models/write-rows';
