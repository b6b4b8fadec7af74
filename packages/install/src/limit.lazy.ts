export { default as limitTo } from 'p-limit'
