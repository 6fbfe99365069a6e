const { expect } = require('@jest/globals');
const { equalityTester } = require('perdure/testing');

expect.addEqualityTesters([equalityTester]);
