import { expect } from '@jest/globals';
import * as chai from 'chai';
import { chaiPlugin, equalityTester } from 'perdure/testing';

expect.addEqualityTesters([equalityTester]);
chai.use(chaiPlugin);
// @ts-expect-error The plugin is no tester.
expect.addEqualityTesters([chaiPlugin]);
