export * from '@/lib/schema/wire';
