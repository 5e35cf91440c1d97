const start = performance.now()
await import(process.argv[2])
const elapsed = performance.now() - start
console.log(elapsed)
