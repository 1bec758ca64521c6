export { MapperPool, type PoolOptions } from "./pool.js";
