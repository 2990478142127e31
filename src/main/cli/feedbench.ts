#!/usr/bin/env node
import modules from 'node:module';

// From Node 22 on, compiled code is kept between runs. That holds only for what is loaded afterward.
const cache = (modules as { enableCompileCache?(): { directory?: string } }).enableCompileCache?.();
// Worker threads learn of it only through the environment.
if (cache?.directory) process.env.NODE_COMPILE_CACHE ??= cache.directory;
void import('./program.ts');
