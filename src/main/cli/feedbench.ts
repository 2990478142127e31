#!/usr/bin/env node
import modules from 'node:module';

// From Node 22 on, compiled code is kept between runs. That holds only for what is loaded afterward.
(modules as { enableCompileCache?(): unknown }).enableCompileCache?.();
void import('./program.ts');
