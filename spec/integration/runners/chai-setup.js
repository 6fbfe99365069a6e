import * as chai from 'chai';
import { chaiPlugin } from 'perdure/testing';

chai.use(chaiPlugin);
