export * from '@/lib/schema/field-schemas';
