import { equalityTester } from 'perdure/testing';
import { expect } from 'vitest';

expect.addEqualityTesters([equalityTester]);
