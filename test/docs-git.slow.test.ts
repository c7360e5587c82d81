import { describeManual } from './support/manual.js';

describeManual('a git URL');
