/* exported count, element, show */

'use strict';

const element = (id) => document.getElementById(id);
const show = (id, text) => { element(id).textContent = text; };
const count = (number) => number.toLocaleString('en');
