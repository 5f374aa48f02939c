// Imported before any schema is made. zod would compile them, which the page's policy forbids.
import { config } from 'zod';

config({ jitless: true });
