/** A module, as its `module.config.mjs` describes it. */
export interface ModuleInfo {
  name: string;
  /** Relative to the project: `modules/NAME`, or a folder of the installed package. */
  folder: string;
  /** Whether it came with the platform. An ejected one is the project's own. */
  stock: boolean;
  type: 'core' | 'provider' | 'feature' | 'integration' | 'theme';
  order: number;
  requires: string[];
  enabled: boolean;
  modelKeys: Record<string, { default: boolean; description: string }>;
  product?: ProductConfig | undefined;
}

interface ProductConfig {
  name: string;
  tagline: string;
  hosts: string[];
  modules: string[];
  home?: string | undefined;
  default: boolean;
}

export interface Product {
  /** The theme module that declares it. */
  module: string;
  name: string;
  tagline: string;
  isDefault: boolean;
  hosts: string[];
  /** Its public address. Links are made from this, never from a request's `Host`. */
  url: string;
  /** Whether the operator gave that address. Otherwise it is one for development. */
  hasPublicUrl: boolean;
  /** Set for a product that is not about teams. */
  home?: string | undefined;
  /** The modules that it serves, in load order. */
  modules: ReadonlySet<string>;
}
