export * from '@/lib/schema/values';
