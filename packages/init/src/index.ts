export { type InitOptions, type InitResult, initRepository } from './init.ts'
export { type CiService, type WorkflowResult, writeWorkflow } from './workflow.ts'
