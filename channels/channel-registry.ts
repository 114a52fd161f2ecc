import { burst } from './burst.js';
import type { ChannelDefinition } from './channel.js';
import { erasure } from './erasure.js';
import { fixed } from './fixed.js';
import { packet } from './packet.js';

export const CHANNELS: readonly ChannelDefinition[] = [erasure, fixed, burst, packet];
