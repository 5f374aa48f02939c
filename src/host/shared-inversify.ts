// Plug-ins that import inversify or reflect-metadata get the copy that the container uses.
import 'reflect-metadata';
export * from 'inversify';
