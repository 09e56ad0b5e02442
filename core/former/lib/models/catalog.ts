export * from '@/lib/schema/catalog';
