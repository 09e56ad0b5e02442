export * from '@/lib/schema/words';
