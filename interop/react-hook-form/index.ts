/**
 * A resolver for react-hook-form that repeats no request, and the refreshing of fields that depend on others.
 *
 * @module tagpipe/react-hook-form
 */
export { type RefreshedForm, refreshDependents } from './dependents.js'
export { type FormResolver, type ResolverCall, tagpipeResolver, type ValuesOfForm } from './resolver.js'
