export { DirectEngine } from './engine.ts'
export { NeedsCRuby } from './needs-cruby.ts'
