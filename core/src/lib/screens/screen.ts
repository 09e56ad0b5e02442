export * from '@/lib/schema/screen';
