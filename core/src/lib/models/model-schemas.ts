export * from '@/lib/schema/model-schemas';
